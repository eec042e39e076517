"""Scripts that run a tool on files of the build."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load(":stages.bzl", "intermediate")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

_IN_WORKSPACE = """\
cd "${{BUILD_WORKING_DIRECTORY:?use bazel run}}" || exit
if [ $# -eq 0 ]; then
  cd "$BUILD_WORKSPACE_DIRECTORY" || exit
  set -- {}
fi
"""

def launcher(ctx, tool, args, runfiles = None, default_args = None):
    """Writes a script that runs a tool with some arguments, followed by the script's own.

    Args:
      ctx: The context of an executable rule or a test rule, with the Slovo toolchain.
      tool: The name of the tool in the toolchain.
      args: Strings and Files. The Files become runfiles.
      runfiles: What else the tool reads.
      default_args: If set, the tool runs among the user's sources, with these if the script is given none.

    Returns:
      The rule's DefaultInfo.
    """
    runner = getattr(ctx.toolchains[TOOLCHAIN_TYPE], tool)
    script = intermediate(ctx, "sh")

    # `bazel run` and `bazel test` both start in the runfiles of the main repository, where a short path resolves.
    ctx.actions.write(script, is_executable = True, content = '#!/bin/sh\ntool="$PWD"/{}\n{}exec "$tool" {} "$@"\n'.format(
        _quote([runner.executable]),
        _IN_WORKSPACE.format(_quote(default_args)) if default_args else "",
        _quote(args),
    ))
    files = ctx.runfiles([arg for arg in args if type(arg) == "File"])
    return DefaultInfo(executable = script, runfiles = files.merge_all([runner.runfiles] + ([runfiles] if runfiles else [])))

def _quote(words):
    return " ".join([shell.quote(_path(word) if type(word) == "File" else word) for word in words])

def _path(file):
    return ("./" if file.short_path.startswith("-") else "") + file.short_path
