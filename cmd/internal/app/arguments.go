package app

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves a command's flags before its file names, after which
// urfave/cli would take them for files too. It also refuses the slips that the
// library would let through silently: a repeated flag, and a missing value.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	at := 0
	for at < len(args) && isFlag(args[at]) {
		if strings.TrimLeft(args[at], "-") == "log-level" {
			at++ // its value
		}
		at++
	}
	if at >= len(args) || app.Command(args[at]) == nil {
		return args, nil
	}
	command := app.Command(args[at])
	ordered, files := slices.Clone(args[:at+1]), []string{"--"}
	seen := map[string]bool{}
	for rest := args[at+1:]; len(rest) > 0; rest = rest[1:] {
		arg := rest[0]
		if arg == "--" {
			files = append(files, rest[1:]...)
			break
		}
		if !isFlag(arg) {
			files = append(files, arg)
			continue
		}
		name, value, inline := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if name == "help" || name == "h" {
			return []string{"help", command.Name}, nil
		}
		flag, err := findFlag(command, name)
		switch {
		case err != nil:
			return nil, err
		case seen[name]:
			return nil, fmt.Errorf("--%s is given twice; give it once", name)
		case flag.TakesValue() && !inline && len(rest) > 1 && !strings.HasPrefix(rest[1], "--"):
			value = rest[1]
			rest = rest[1:]
			arg += "=" + value
		}
		if flag.TakesValue() && value == "" {
			return nil, fmt.Errorf("--%s needs a value; see `%s %s --help`", name, program, command.Name)
		}
		seen[name] = true
		ordered = append(ordered, arg)
	}
	return append(ordered, files...), nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func findFlag(command *cli.Command, name string) (cli.DocGenerationFlag, error) {
	var names []string
	for _, flag := range command.Flags {
		if documented, ok := flag.(cli.DocGenerationFlag); ok && flag.Names()[0] == name {
			return documented, nil
		}
		names = append(names, "--"+flag.Names()[0])
	}
	return nil, unknown("flag", "--"+name, names, fmt.Sprintf("see `%s %s --help`", program, command.Name))
}
