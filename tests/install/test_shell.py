"""The man pages and the completion, against what the programs say of themselves."""

import re
import unittest

from installation import User, helps, options_in, unpacked

# Outside a terminal there is no Tab key, so this calls the function that the key would.
BASH = """
source /usr/share/bash-completion/bash_completion
source "$0/share/bash-completion/completions/$1"
compopt() { :; }
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*" COMP_POINT=${#COMP_LINE}
_tenon "$1"
printf '%s\n' "${COMPREPLY[@]}"
"""

# Types a line and a Tab into a shell on a terminal, and prints the line that results.
ZSH = r"""
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath+=(${(q)1}/share/zsh/vendor-completions); autoload compinit; compinit -uD
show() { print -r -- \"<\"\"<\$BUFFER>>\"; exit }; zle -N show; bindkey '^T' show; print REA''DY"
zpty -r shell seen '*READY*'
zpty -wn shell "$2"$'\t\C-t'
zpty -r shell seen '*<<*>>*'
print -r -- ${${seen##*<<}%%>>*}
"""


class ManPages(unittest.TestCase):
    def read(self, name):
        text = User(unpacked()).run("man", "--warnings", "-l", unpacked() / f"share/man/man1/{name}.1.gz")
        self.assertNotRegex(text, "troff:|@[A-Z]+@")
        return text

    def assert_names(self, text, options):
        self.assertLessEqual(options - {"--help"}, set(re.findall(r"--[\w-]+", text)))

    def test_window(self):
        self.assert_names(self.read("tenon"), options_in(User(unpacked()).run("tenon", "--help-all")))

    def test_every_command_and_option(self):
        pieces = re.split(r"^   (\w+)\n", self.read("tenon-cli"), flags=re.MULTILINE)
        sections = dict(zip(pieces[1::2], pieces[2::2]))
        self.assertIn("recognize", sections)
        self.assertEqual(list(sections), list(helps()))
        for name, help_text in helps().items():
            self.assert_names(sections[name], options_in(help_text))


class Completion(unittest.TestCase):
    def setUp(self):
        self.user = User(unpacked())
        (self.user.home / "model.STEP").touch()
        (self.user.home / "mine.nrep").touch()

    def bash(self, line):
        return set(self.user.run("bash", "-c", BASH, unpacked(), *line.split(" ")).split())

    def test_bash_offers_every_command_and_option(self):
        self.assertEqual(self.bash("tenon-cli "), {*helps(), "--help", "--version"})
        self.assertIn("--version", self.bash("tenon --"))
        for name, help_text in helps().items():
            self.assertEqual(self.bash(f"tenon-cli {name} --"), options_in(help_text))

    def test_bash_offers_values(self):
        self.assertEqual(self.bash("tenon-cli library ex"), {"export"})
        self.assertEqual(self.bash("tenon-cli render --view b"), {"back", "bottom"})
        self.assertEqual(self.bash("tenon-cli render --tolerance "), set())
        self.assertEqual(self.bash("tenon "), {"model.STEP"})
        self.assertEqual(self.bash("tenon-cli info --json "), {"model.STEP"})
        self.assertEqual(self.bash("tenon-cli recognize --library "), {"model.STEP", "mine.nrep"})
        self.assertEqual(self.bash("tenon-cli teach -o "), {"model.STEP", "mine.nrep"})

    def test_zsh(self):
        for typed, rest in (
            ("tenon-cli recog", "nize"),
            ("tenon-cli search --ass", "emblies"),
            ("tenon-cli library ex", "port"),
            ("tenon-cli recognize --library=mi", "ne.nrep"),
            ("tenon mo", "del.STEP"),
        ):
            self.assertEqual(self.user.run("zsh", "-fc", ZSH, "zsh", unpacked(), typed).strip(), typed + rest)
