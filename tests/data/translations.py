#!/usr/bin/env python3
"""Finds strings that users would see untranslated. The argument is the source folder."""
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

SHOWN = {'label', 'title', 'subtitle', 'text', 'tooltip-text', 'tooltip-markup', 'placeholder-text',
         'placeholder', 'secondary-text', 'primary-icon-tooltip-text', 'secondary-icon-tooltip-text',
         'accessible-name', 'accessible-description'}
# Gromwell's name, and the console's own words such as DSK1, are the same in every language.
UNIVERSAL = re.compile(r'(Gromwell|[^a-z]*)$')


def unmarked_strings(root):
    for path in sorted(root.glob('ui/**/*.ui')):
        for element in ElementTree.parse(path).iter():
            name = element.get('name', '').split('::')[-1].replace('_', '-')
            is_shown = name in SHOWN or element.tag in ('item', 'mark') and len(element) == 0
            text = (element.text or '').strip()
            if is_shown and element.get('translatable') != 'yes' and not UNIVERSAL.match(text):
                yield f'{path.relative_to(root)}: "{text}" is not translatable'


def unlisted_files(root):
    listed = set((root / 'po/POTFILES').read_text().split())
    marked = re.compile(r'\b(N?C?_|ngettext)\(|translatable="yes"')
    for path in sorted([*root.glob('src/**/*.[ch]'), *root.glob('ui/**/*.ui')]):
        name = str(path.relative_to(root))
        if name not in listed and marked.search(path.read_text()):
            yield f'{name} is missing from po/POTFILES'


def incomplete_catalogues(root):
    with tempfile.NamedTemporaryFile(suffix='.pot') as template:
        commands = [['xgettext', '--from-code=UTF-8', '-k_', '-kN_', '-kC_:1c,2', '-kNC_:1c,2',
                     '-f', 'po/POTFILES', '-o', template.name]]
        for language in (root / 'po/LINGUAS').read_text().split():
            catalogue = f'po/{language}.po'
            commands += [['msgcmp', catalogue, template.name],
                         ['msgfmt', '--check', '-o', '/dev/null', catalogue]]
        for command in commands:
            done = subprocess.run(command, cwd=root, capture_output=True, text=True)
            if done.returncode:
                yield f'{command[0]}: {done.stderr}'


def main():
    root = Path(sys.argv[1])
    problems = [*unmarked_strings(root), *unlisted_files(root), *incomplete_catalogues(root)]
    print('\n'.join(problems))
    return int(bool(problems))


if __name__ == '__main__':
    sys.exit(main())
