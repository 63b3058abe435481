#!/usr/bin/env python3
"""Builds, for each platform, an archive of the self-contained tool and a wheel with that tool inside."""

import argparse
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The oldest systems that the .NET 10 runtime is built for.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_12_0_arm64",
}

# Only a wheel that has the tool inside may offer the command, or it would hide the real one.
COMMAND = '\n[project.scripts]\nhalfwidth = "halfwidth.__main__:main"\n'


def publish(platform: str, folder: Path, options: list[str]) -> None:
    subprocess.run(
        ["dotnet", "publish", str(ROOT / "cli"), "--runtime", platform, "--self-contained", "--output", str(folder),
         "--artifacts-path", str(ROOT / "artifacts" / "publishing"), "--verbosity", "quiet",
         "-p:PublishReadyToRun=true", "-p:RunAnalyzers=false", "-p:PublishDocumentationFile=false",
         "-p:PublishReferencesDocumentationFiles=false", *options],
        check=True,
    )
    shutil.copy(ROOT / "LICENSE", folder)


def archive(platform: str, tool: Path, output: Path) -> None:
    if platform == "win-x64":
        shutil.make_archive(str(output / tool.name), "zip", tool.parent, tool.name)
        return
    output.mkdir(parents=True, exist_ok=True)
    with tarfile.open(output / f"{tool.name}.tar.gz", "w:gz", compresslevel=5) as packed:
        packed.add(tool, tool.name)


def build_wheel(platform: str, tool: Path, output: Path) -> None:
    source = tool.parent / "python"
    shutil.copytree(ROOT / "sdk" / "python", source, ignore=shutil.ignore_patterns("__pycache__", "build", "*-info"))
    shutil.copytree(tool, source / "halfwidth" / "tool")
    with open(source / "pyproject.toml", "a") as project:
        project.write(COMMAND)
    (source / "setup.cfg").write_text(f"[bdist_wheel]\nplat_name = {WHEEL_TAGS[platform]}\n")
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-index", "--no-deps", "--no-build-isolation",
         "--wheel-dir", str(output), str(source)],
        check=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to dotnet publish.")
    parser.add_argument("--platform", action="append", choices=WHEEL_TAGS, help="repeatable [default: all]")
    parser.add_argument("--output", type=Path, default=ROOT / "artifacts" / "packages")
    asked, options = parser.parse_known_args()
    version = re.findall("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[0]
    output = asked.output.resolve()
    for platform in asked.platform or WHEEL_TAGS:
        with tempfile.TemporaryDirectory() as scratch:
            tool = Path(scratch) / f"halfwidth-{version}-{platform}"
            publish(platform, tool, options)
            archive(platform, tool, output)
            build_wheel(platform, tool, output)
        print(f"Built {platform} in {output}")


if __name__ == "__main__":
    main()
