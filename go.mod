module github.com/a653verify/a653verify

go 1.26.0

require pgregory.net/rapid v1.3.0

require (
	github.com/beevik/etree v1.8.1 // indirect
	golang.org/x/text v0.44.0 // indirect
)
