package app

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

func (s *session) completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", Usage: "print a completion script for bash, zsh or fish", ArgsUsage: "SHELL",
		Description: "Prints a completion script for bash, zsh or fish.\nExample: source <(a653verify completion bash)",
		Action: func(c *cli.Context) error {
			shell, err := oneArgument(c)
			if err != nil {
				return err
			}
			scripts := map[string]func([]*cli.Command) string{
				"bash": bashCompletion,
				"zsh":  zshCompletion,
				"fish": fishCompletion,
			}
			if scripts[shell] == nil {
				return unknown("shell", shell, nil, "use bash, zsh or fish")
			}
			_, err = io.WriteString(s.stdout, scripts[shell](c.App.VisibleCommands()))
			return err
		},
	}
}

// flagValues are the words that flags take, where those are not files.
var flagValues = [][2]string{
	{"policy", "even uneven dynamic search"}, {"stall-model", "guarded published"},
	{"regulator", "none memguard jailhouse free-running time-triggered"}, {"budgets", "table partition constant"},
	{"color", "auto always never"}, {"log-level", "trace debug info warn error off"},
}

func argumentValues(command *cli.Command) string {
	return map[string]string{"rules": strings.Join(ruleNames(), " "), "completion": "bash zsh fish"}[command.Name]
}

func bashCompletion(commands []*cli.Command) string {
	var names, byCommand, byFlag strings.Builder
	for _, command := range commands {
		var flags []string
		for _, flag := range command.Flags {
			flags = append(flags, "--"+flag.Names()[0])
		}
		names.WriteString(" " + command.Name)
		fmt.Fprintf(&byCommand, "    %s) flags=%q choices=%q ;;\n",
			command.Name, strings.Join(flags, " "), argumentValues(command))
	}
	for _, values := range flagValues {
		fmt.Fprintf(&byFlag, "    --%s) choices=%q ;;\n", values[0], values[1])
	}
	return fmt.Sprintf(`_a653verify() {
  local word=${COMP_WORDS[COMP_CWORD]} flags="--help --version" choices=""
  case ${COMP_WORDS[1]} in
%s  esac
  case ${COMP_WORDS[COMP_CWORD-1]} in
%s  esac
  if [[ $COMP_CWORD -eq 1 ]]; then choices=%q; fi
  if [[ $word == -* ]]; then choices=$flags; fi
  # shellcheck disable=SC2207 # the choices have no spaces
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _a653verify a653verify
`, &byCommand, &byFlag, strings.TrimSpace(names.String()))
}

func zshCompletion(commands []*cli.Command) string {
	return "autoload -U +X compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n" +
		bashCompletion(commands)
}

func fishCompletion(commands []*cli.Command) string {
	var script strings.Builder
	for _, command := range commands {
		fmt.Fprintf(&script, "complete -c a653verify -f -n __fish_use_subcommand -a %s -d %q\n",
			command.Name, command.Usage)
		within := fmt.Sprintf("complete -c a653verify -n '__fish_seen_subcommand_from %s'", command.Name)
		if values := argumentValues(command); values != "" {
			fmt.Fprintf(&script, "%s -f -a %q\n", within, values)
		}
		for _, flag := range command.Flags {
			script.WriteString(within + " -l " + flag.Names()[0])
			for _, values := range flagValues {
				if values[0] == flag.Names()[0] {
					fmt.Fprintf(&script, " -x -a %q", values[1])
				}
			}
			script.WriteString("\n")
		}
	}
	return script.String()
}
