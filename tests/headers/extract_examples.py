"""Write the examples between `@code` and `@endcode` in some headers as one C++ file.

Usage: extract_examples.py OUTPUT HEADER...

An example consists of declarations, which may follow some includes. It sees its own header and the namespace
SphereFlow, and gets a namespace of its own.
"""

import re
import sys
from pathlib import Path


def main() -> None:
    output, *headers = map(Path, sys.argv[1:])
    includes: list[str] = []
    examples: list[str] = []
    for header in headers:
        text = header.read_text()
        for match in re.finditer(r"@code\n(.*?)@endcode", text, re.DOTALL):
            code = re.sub(r"(?m)^ *\* ?", "", match[1])
            includes += [f'#include "{header}"', *re.findall(r"(?m)^ *#include .*", code)]
            code = re.sub(r"(?m)^ *#include .*", "", code)
            line = text.count("\n", 0, match.start(1)) + 1
            examples.append(f'namespace Example{len(examples)} {{\n#line {line} "{header}"\n{code}\n}}')
    if not examples or len(examples) != sum(header.read_text().count("@code") for header in headers):
        sys.exit("Each example must stand between a line with @code and one with @endcode.")
    output.write_text("\n".join([*includes, "using namespace SphereFlow;", *examples, ""]))


if __name__ == "__main__":
    main()
