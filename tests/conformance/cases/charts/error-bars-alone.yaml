fit: false
type: errorBar
theme: grayscale
