fit: false
type: polarAxis
tickValues: [0, 45, 90, 135, 180, 225, 270, 315]
