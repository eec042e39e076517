"""Scripts that run a tool on files of the build."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load(":stages.bzl", "intermediate")

visibility("//slo/...")

def launcher(ctx, tool, args, data = []):
    """Writes a script that runs a tool with some arguments, followed by the script's own.

    Args:
      ctx: The context of an executable rule or a test rule.
      tool: The executable target to run.
      args: Strings and Files. The Files become runfiles.
      data: Other Files that the tool reads.

    Returns:
      The rule's DefaultInfo.
    """
    words = [tool[DefaultInfo].files_to_run.executable] + args
    script = intermediate(ctx, "sh")
    command = " ".join([shell.quote(_text(word)) for word in words])
    ctx.actions.write(script, '#!/bin/sh\nexec {} "$@"\n'.format(command), is_executable = True)
    runfiles = ctx.runfiles([word for word in words if type(word) == "File"] + data)
    return DefaultInfo(executable = script, runfiles = runfiles.merge(tool[DefaultInfo].default_runfiles))

# `bazel run` and `bazel test` both start in the runfiles of the main repository, where a short path resolves.
def _text(word):
    return word.short_path if type(word) == "File" else word
