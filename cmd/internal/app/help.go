package app

// These keep each help within a screen of 80 columns and 24 lines, which the library's own do not.

const programHelp = `{{.Name}} {{.Version}}
{{.Usage}}

Usage: {{.HelpName}} COMMAND [FLAG...] [FILE...]

{{range .VisibleCommands}}  {{.Name}}{{"\t"}}{{.Usage}}
{{end}}
{{.Description}}
`

const commandHelp = `Usage: {{.HelpName}} [FLAG...] {{.ArgsUsage}}
{{.Description}}

{{range .VisibleFlags}}  {{.}}
{{end}}`
