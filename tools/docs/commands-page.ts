import type { Command } from "commander";
import { createProgram } from "../../apps/cli/program.ts";

function sectionOf(command: Command): string {
  if (command.commands.length > 0) return command.commands.map(sectionOf).join("\n\n");
  const name = command.parent?.parent ? `${command.parent.name()} ${command.name()}` : command.name();
  const help = command.createHelp();
  const rows = [
    ...command.registeredArguments.map((argument) => [argument.name(), help.argumentDescription(argument)]),
    ...command.options.map((option) => [option.flags, help.optionDescription(option)]),
  ].map(([name, text]) => `| \`${name}\` | ${text?.replaceAll("|", "\\|")} |`);
  const summary = command.description().replace(/^./, (letter) => letter.toUpperCase());
  const table = rows.length > 0 ? `\n\n| | |\n|---|---|\n${rows.join("\n")}` : "";
  return `## ${name}\n\n\`moisson ${name} ${command.usage()}\`\n\n${summary}.${table}`;
}

export function commandsPage(): string {
  return `<!-- Made by \`npm run docs\` from apps/cli/program.ts. Edit that. -->

# Commands

Look a command or an option up here. Run each as \`npx moisson <command>\`, in a clone or where the package is installed.
\`--help\` after any command prints the same, with examples.

Results go to stdout, logs and progress to stderr. The exit code is 0 when done, 1 on failure and 2 on wrong usage.
Commands that need the database migrate it first. [Settings](operations.md#settings) are environment variables.

${createProgram().commands.map(sectionOf).join("\n\n")}
`;
}
