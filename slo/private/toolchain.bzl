"""slo_toolchain: the stage binaries and the C runtime, from source or from a release."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

visibility("//slo/...")

TOOLCHAIN_TYPE = Label("//slo:toolchain_type")

# The stages run in actions. The others run in tests and under `bazel run`, so they are built for the target.
_STAGES = ["check", "llvm", "parse", "vm"]
_RUNNERS = ["fmt", "golden", "test", "ui"]

def _tool(name, cfg):
    return attr.label(doc = "The binary `slo-{}`.".format(name), mandatory = True, executable = True, allow_files = True, cfg = cfg)

def _slo_toolchain_impl(ctx):
    tools = {name: getattr(ctx.attr, name)[DefaultInfo].files_to_run for name in _STAGES}
    for name in _RUNNERS:
        executable = getattr(ctx.executable, name)
        runfiles = ctx.runfiles([executable]).merge(getattr(ctx.attr, name)[DefaultInfo].default_runfiles)
        tools[name] = struct(executable = executable, runfiles = runfiles)
    return [platform_common.ToolchainInfo(runtime = ctx.attr.runtime[CcInfo], **tools)]

slo_toolchain = rule(
    doc = """Declares the programs and the runtime that the other rules use.

```starlark
slo_toolchain(
    name = "release",
    parse = "bin/slo-parse",
    check = "bin/slo-check",
    ...
    runtime = ":runtime",
)

toolchain(
    name = "toolchain",
    toolchain = ":release",
    toolchain_type = "@slovo//slo:toolchain_type",
)
```
""",
    implementation = _slo_toolchain_impl,
    attrs = {name: _tool(name, "exec") for name in _STAGES} | {name: _tool(name, "target") for name in _RUNNERS} | {
        "runtime": attr.label(doc = "The C runtime of the same version.", mandatory = True, providers = [CcInfo]),
    },
    provides = [platform_common.ToolchainInfo],
)
