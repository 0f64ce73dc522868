#!/usr/bin/env python3
"""Fills in a manual page or the bash completion from the program's own help, so that they cannot drift.

Usage: describe_commands.py PROGRAM TEMPLATE OUTPUT
"""

import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Option:
    names: list[str]
    value: str
    summary: str


@dataclass
class Command:
    name: str
    usage: str
    summary: str
    options: list[Option]
    example: str


def output_of(*words: str) -> str:
    english = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
    return subprocess.run(words, env=english, check=True, capture_output=True, encoding="utf-8").stdout


def section(text: str, heading: str) -> list[str]:
    body = text.partition(f"{heading}:\n")[2].partition("\n\n")[0]
    return [line.strip() for line in body.splitlines()]


def read_option(line: str) -> Option:
    spelling, summary = re.split(r"\s{2,}", line, maxsplit=1)
    names, _, value = spelling.partition("=")
    return Option(names.split(", "), value, summary)


def read_commands(program: str) -> list[Command]:
    commands = []
    for line in section(output_of(program, "--help"), "Commands"):
        name, summary = line.split(maxsplit=1)
        text = output_of(program, name, "--help")
        options = [read_option(option) for option in section(text, "Application Options")]
        commands.append(Command(name, section(text, "Usage")[0], summary, options, section(text, "Example")[0]))
    return commands


def roff(text: str) -> str:
    plain = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...").replace("'", r"\(aq")
    return r"\&" + "".join(letter if letter.isascii() else rf"\[u{ord(letter):04X}]" for letter in plain)


def manual_section(command: Command) -> str:
    lines = [f".SS {roff(command.usage)}", roff(command.summary) + "."]
    for option in command.options:
        value = rf"=\fI{roff(option.value)}\fR" if option.value else ""
        lines += [".TP", rf"\fB{roff(', '.join(option.names))}\fR{value}", roff(option.summary) + "."]
    return "\n".join([*lines, ".PP", "Example:", ".RS", ".EX", roff(command.example), ".EE", ".RE"])


def markdown_section(command: Command) -> str:
    lines = [f"## {command.name}", "", f"`{command.usage}`", "", command.summary + "."]
    lines += ["", "| Option | Does |", "|---|---|"] if command.options else []
    for option in command.options:
        spelling = f"{', '.join(option.names)} {option.value}".strip().replace("|", r"\|")
        lines.append(f"| `{spelling}` | {option.summary} |")
    return "\n".join([*lines, "", "```console", f"$ {command.example}", "```"])


def completion_cases(commands: list[Command]) -> str:
    names = [command.name for command in commands]
    choices = {" ": [*names, "help", "--help", "--version"], "help help": names}
    for command in commands:
        choices[f"{command.name} -"] = ["--help", *(option.names[-1] for option in command.options)]
        for option in command.options:
            if "|" in option.value:
                choices[f"{command.name} {option.names[-1]}"] = option.value.split("|")
    return "\n".join(f"    '{case}') choices='{' '.join(words)}' ;;" for case, words in choices.items())


def main() -> None:
    program, template, output = sys.argv[1:]
    program = os.path.abspath(program)
    commands = read_commands(program)
    text = Path(template).read_text(encoding="utf-8")
    text = text.replace("@VERSION@", output_of(program, "--version").strip())
    text = text.replace("@COMMANDS@", "\n".join(manual_section(command) for command in commands))
    text = text.replace("@MARKDOWN@", "\n\n".join(markdown_section(command) for command in commands))
    Path(output).write_text(text.replace("@CASES@", completion_cases(commands)), encoding="utf-8")


if __name__ == "__main__":
    main()
