#!/usr/bin/env python3
"""Makes the one-file page: web/index.html with its script, its style, the library and the notices inside.

The page's `<script src>` and `<link rel="stylesheet">` name the entry points, which esbuild bundles. The
notices go into its empty `<pre id="notices">`. A content security policy allows just this script and this
style, and no use of the network.
"""

import argparse
import base64
import gzip
import hashlib
import html
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
MOST_BYTES = 5_000_000


def bundled(entry: Path, *options: str) -> str:
    loaders = ["--loader:.svg=dataurl", "--loader:.png=dataurl"]
    command = [
        "esbuild",
        str(entry),
        "--bundle",
        "--target=es2022",
        "--log-level=warning",
        *loaders,
        *options,
    ]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"{entry}: esbuild failed")
    # esbuild escapes closing tags, but not this, which changes how a browser finds the end of a script.
    return done.stdout.replace("<!--", r"\x3c!--")


def policy(script: str, style: str) -> str:
    def digest(text: str) -> str:
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    return (
        f"default-src 'none'; script-src {digest(script)} 'wasm-unsafe-eval'; style-src {digest(style)}; "
        "worker-src blob:; img-src data: blob:; base-uri 'none'; form-action 'none'"
    )


def notices() -> str:
    text = "\n".join((ROOT / name).read_text() for name in ("LICENSE", "NOTICES.md"))
    return re.sub(r"\[(.*?)\]\(.*?\)|^```\n|^#+ ", r"\1", text, flags=re.MULTILINE)


def example(entry: dict[str, Any]) -> dict[str, Any]:
    """An entry of web/examples.json, with its files and rules made into a project."""
    paths = [ROOT / "examples" / name for name in entry["files"]]
    rules = paths[0].with_name("rules.txt")
    lines = rules.read_text().splitlines() if rules.exists() else []
    project = {
        "project": 2,
        "kind": entry.get("kind", "rota"),
        "title": entry["title"],
        "table": paths[0].name,
        "rules": [line.partition("#")[0].strip() for line in lines] + entry.get("rules", []),
        "files": {path.name: base64.b64encode(path.read_bytes()).decode() for path in paths},
    }
    return {"title": entry["title"], "about": entry["about"], "project": project}


def page(template: Path, library: bytes) -> str:
    text = template.read_text()

    def find(pattern: str) -> re.Match[str]:
        return re.search(pattern, text) or sys.exit(f"{template}: nothing matches {pattern}")

    script_tag = find(r'<script\b[^>]*\bsrc="(.*?)"[^>]*></script>')
    style_tag = find(r'<link rel="stylesheet" href="(.*?)" */?>')
    worker = bundled(ROOT / "web/src/library/worker.ts")
    examples = [example(entry) for entry in json.loads((ROOT / "web/examples.json").read_text())]
    script = bundled(
        template.parent / script_tag[1],
        f"--define:WORKER_SCRIPT={json.dumps(worker)}",
        f"--define:EXAMPLES={json.dumps(examples)}",
    )
    style = bundled(template.parent / style_tag[1])
    packed = base64.b64encode(gzip.compress(library, mtime=0)).decode()
    charset = find(r'(?i)<meta charset="utf-8" */?>')
    notices_tag = find(r'<pre id="notices"[^>]*>')
    policy_tag = f'<meta http-equiv="Content-Security-Policy" content="{policy(script, style)}">'
    replacements = {
        charset: f"{charset[0]}\n{policy_tag}",
        style_tag: f"<style>{style}</style>",
        script_tag: f'<script type="module">{script}</script>',
        notices_tag: notices_tag[0] + html.escape(notices()),
        find("</body>"): f'<script type="application/gzip" id="library">{packed}</script>\n</body>',
    }
    for match in sorted(replacements, key=lambda match: -match.start()):
        text = text[: match.start()] + replacements[match] + text[match.end() :]
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wasm", type=Path, default=ROOT / "build-web/distmatch.wasm")
    parser.add_argument("--page", type=Path, default=ROOT / "web/index.html")
    parser.add_argument("--output", type=Path, default=ROOT / "build/distmatch.html")
    arguments = parser.parse_args()
    content = page(arguments.page, arguments.wasm.read_bytes()).encode()
    if len(content) >= MOST_BYTES:
        sys.exit(f"The page has {len(content):,} bytes, and must stay under {MOST_BYTES:,}.")
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    arguments.output.write_bytes(content)
    print(f"{arguments.output}: {len(content):,} bytes")


if __name__ == "__main__":
    main()
