import { expect, it } from 'vitest';
import { commandsIn, findCommand, GLOBAL_OPTIONS, namesOf } from '../../src/cli/catalogue.js';
import { GROUPS } from '../../src/commands/specs/index.js';

/** The commands of docrev 0.11.0 with their aliases and flags. A flag with `=` takes a value. */
const DOCREV = `
status|s
strip -o|--output= -c|--keep-comments --accept --reject
accept|a -n|--number= -a|--all --dry-run
reject|x -n|--number= -a|--all --dry-run
review
comments|c -p|--pending -r|--resolved -a|--author= -e|--export= -i|--interactive -t|--tui
resolve|r -n|--number= -a|--all -u|--unresolve --dry-run
reply -m|--message= -n|--number= -a|--author= --all --dry-run
next|n -n|--number=
prev|p -n|--number=
first
last
todo|t --by-author
reply-doc|rd -o|--output= --no-context --force
response -o|--output= -a|--author= --no-context --no-location
batch --parallel --dry-run -a|--all
new -t|--template= -s|--sections= --list
init -d|--dir= -o|--output= --force
config
preview
watch --no-open
refs -d|--dir=
migrate -d|--dir= --auto --dry-run
figures|figs
equations|eq -o|--output=
import -o|--output= -a|--author= --dry-run
extract -o|--output=
sync|sections -c|--config= -d|--dir= --no-crossref --no-diff --force --dry-run --comments-only
verify-anchors -c|--config= -d|--dir= --json
split -c|--config= -d|--dir= --dry-run
pdf-comments|pdf -a|--append= --json --by-page --by-author --with-text
annotate -m|--message= -s|--search= -a|--author=
comment -a|--author=
apply -a|--author=
merge -b|--base= -o|--output= --names= --strategy= --diff-level= --dry-run --sections
conflicts
merge-resolve|mresolve --theirs --ours
word-count|wc -l|--limit= -j|--journal=
stats
search -i|--ignore-case -c|--context=
lint --fix
grammar --learn= --forget= --list --rules --no-scientific -s|--severity=
spelling --learn= --learn-project= --forget= --forget-project= --list --list-project --list-all --british --add-names
citations|cite -b|--bib=
check --fix -s|--severity=
validate -j|--journal= --list
profiles --list --new= --project --dirs --fetch-csl= --list-csl
anonymize -o|--output= --authors= --dry-run
backup -n|--name= -o|--output=
export -o|--output= --include-output
archive -d|--dir= --by= --no-rename --dry-run
clean -n|--dry-run --all
diff -f|--files= --stat
history -n|--limit=
contributors|authors --blame
help
completions
open
doctor
install --check
upgrade --check
install-cli-skill
uninstall-cli-skill
build|b -d|--dir= -j|--journal= --no-crossref --toc --dual --reference= --show-changes --theme= --colortheme= --aspectratio= --pandoc-arg= -o|--output= --verbose
doi -b|--bib= --file= --strict --no-resolve --confidence=
orcid --yaml --badge
`;

it.each(DOCREV.trim().split('\n'))('has %s', (line) => {
  const [names, ...flags] = line.split(' ');
  const spec = findCommand(names.split('|')[0], commandsIn(GROUPS));
  const ours = [...(spec.options ?? []), ...GLOBAL_OPTIONS].map((option) =>
    option.flags.replace(', ', '|').replace(/ <.*/, '='),
  );
  expect(namesOf(spec)).toEqual(expect.arrayContaining(names.split('|')));
  expect(ours).toEqual(expect.arrayContaining(flags));
});
