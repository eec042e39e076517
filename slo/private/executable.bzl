"""slo_binary and slo_test, which differ only in what the executable runs."""

load("@rules_cc//cc:find_cc_toolchain.bzl", "use_cc_toolchain")
load(":launcher.bzl", "launcher")
load(":native.bzl", "NATIVE_ATTRS", "link_executable")
load(":stages.bzl", "STAGE_ATTRS", "check", "emit_llvm", "parse")

visibility("//slo/...")

_ATTRS = {
    "srcs": attr.label_list(
        doc = "The module's source: exactly one `.slo` file, which may be generated.",
        allow_files = [".slo"],
        allow_empty = False,
        mandatory = True,
    ),
} | STAGE_ATTRS | NATIVE_ATTRS

def _build(ctx, entry, name):
    if len(ctx.files.srcs) != 1:
        fail("a Slovo module is one .slo file, but srcs has {}; give each file a target of its own".format(len(ctx.files.srcs)))
    core = check(ctx, parse(ctx, ctx.files.srcs[0]))
    return struct(core = core, executable = link_executable(ctx, emit_llvm(ctx, core, entry), name))

def _slo_binary_impl(ctx):
    return [DefaultInfo(executable = _build(ctx, "main", ctx.label.name).executable)]

def _slo_test_impl(ctx):
    built = _build(ctx, "tests", "{0}_/{0}".format(ctx.label.name))
    return [launcher(ctx, ctx.attr._slo_test, ["--core", built.core, "--native", built.executable])]

slo_binary = rule(
    doc = """Builds a native executable that runs a module's `main`.

```starlark
slo_binary(
    name = "add",
    srcs = ["add.slo"],
)
```
""",
    implementation = _slo_binary_impl,
    attrs = _ATTRS,
    executable = True,
    fragments = ["cpp"],
    toolchains = use_cc_toolchain(mandatory = True),
)

slo_test = rule(
    doc = """Compiles a module's top-level tests to native code and runs them.

```starlark
slo_test(
    name = "while_test",
    srcs = ["while.slo"],
)
```
""",
    implementation = _slo_test_impl,
    attrs = _ATTRS | {
        "_slo_test": attr.label(default = Label("//tools/cmd/slo-test"), executable = True, cfg = "target"),
    },
    test = True,
    fragments = ["cpp"],
    toolchains = use_cc_toolchain(mandatory = True),
)
