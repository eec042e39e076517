"""slo_format_test and slo_format: checking the layout of sources, and mending it."""

load(":launcher.bzl", "launcher")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

_SYNTAX = attr.string(doc = "The spelling of `.suay` files. By default they may have any.", values = ["", "unicode", "ascii", "alias"])

def _syntax_flag(ctx):
    return ["--syntax=" + ctx.attr.syntax] if ctx.attr.syntax else []

def _slo_format_test_impl(ctx):
    return [launcher(ctx, "fmt", ["--check"] + _syntax_flag(ctx) + ctx.files.srcs)]

slo_format_test = rule(
    doc = """Fails, with a diff, if a source file is not in the canonical layout.

```starlark
slo_format_test(
    name = "format_test",
    srcs = glob(["*.slo"]),
)
```
""",
    implementation = _slo_format_test_impl,
    attrs = {
        "srcs": attr.label_list(doc = "The files to check.", allow_files = [".slo", ".suay"], allow_empty = False, mandatory = True),
        "syntax": _SYNTAX,
    },
    test = True,
    toolchains = [TOOLCHAIN_TYPE],
)

def _slo_format_impl(ctx):
    return [launcher(ctx, "fmt", ["--write"] + _syntax_flag(ctx), default_args = ctx.attr.paths)]

slo_format = rule(
    doc = """`bazel run` of this formats sources in place. Paths after `--` take the place of `paths`.

```starlark
slo_format(
    name = "format",
    paths = ["src"],
)
```
""",
    implementation = _slo_format_impl,
    attrs = {
        "paths": attr.string_list(doc = "Files and folders, from the root of the workspace.", default = ["."], allow_empty = False),
        "syntax": _SYNTAX,
    },
    executable = True,
    toolchains = [TOOLCHAIN_TYPE],
)
