fit: false
type: polarAxis
theme: grayscale
