fit: false
type: candlestick
