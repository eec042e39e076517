"""slo_binary, slo_test and slo_diff_test, which differ only in what they run."""

load("@rules_cc//cc:find_cc_toolchain.bzl", "use_cc_toolchain")
load(":launcher.bzl", "launcher")
load(":module.bzl", "MODULE_ATTRS", "check_module")
load(":native.bzl", "NATIVE_ATTRS", "link_executable")
load(":stages.bzl", "emit_bytecode", "emit_llvm")
load(":suay.bzl", "check_suay_program", "is_suay")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

def _build(ctx, entry, runner_flags = None, native = True):
    """Returns the providers of a program: its own executable or, given flags for slo-test, a launcher of that."""
    if ctx.attr.main and not is_suay(ctx):
        fail("main chooses among .suay files, and srcs has none")
    module = check_suay_program(ctx) if is_suay(ctx) else check_module(ctx, library = False)
    ir = emit_llvm(ctx, module.core, entry)
    env = {}
    if runner_flags == None:
        executable, runfiles = link_executable(ctx, ir, module.cc_info, ctx.label.name), module.runfiles
        if ctx.attr.ui:
            host = _ui_host_beside(ctx, executable)
            runfiles = runfiles.merge(ctx.runfiles([host]))
            env["SLOVO_UI"] = "./" + host.short_path
        default = DefaultInfo(executable = executable, runfiles = runfiles)
    else:
        words = runner_flags + ["--core", module.core]
        if native:
            words += ["--native", link_executable(ctx, ir, module.cc_info, ctx.label.name + "_/program")]
        default = launcher(ctx, "test", words + ["--"], module.runfiles)
    return [
        default,
        OutputGroupInfo(slc = [module.core], slb = [emit_bytecode(ctx, module.core)], ll = [ir], _validation = module.validations),
        RunEnvironmentInfo(env | {name: ctx.expand_location(value, ctx.attr.data) for name, value in ctx.attr.env.items()}),
    ]

# The runtime looks there, so the program also finds it as another target's data. Binaries in one folder share the action.
def _ui_host_beside(ctx, executable):
    host = ctx.actions.declare_file("slo-ui", sibling = executable)
    ctx.actions.symlink(output = host, target_file = ctx.toolchains[TOOLCHAIN_TYPE].ui.executable, is_executable = True)
    return host

def _slo_binary_impl(ctx):
    return _build(ctx, "main")

def _slo_test_impl(ctx):
    if is_suay(ctx):
        fail("Suay has no top-level tests; slo_diff_test runs a Suay program on all three engines")
    native = ctx.attr.engine == "native"
    return _build(ctx, "tests", [] if native else ["--engine", ctx.attr.engine], native)

def _slo_diff_test_impl(ctx):
    return _build(ctx, "tests", ["--diff"])

def _program_rule(attrs = {}, **kwargs):
    return rule(
        attrs = MODULE_ATTRS | NATIVE_ATTRS | attrs | {
            "env": attr.string_dict(doc = "Environment variables under `bazel run` and `bazel test`. `$(rootpath ...)` of `data` is expanded."),
            "main": attr.label(doc = "Of several `.suay` files, the one that runs. By default `NAME.suay`, or else `main.suay`.", allow_single_file = [".suay"]),
        },
        fragments = ["cpp"],
        # A test on the VM or the interpreter needs no C++ toolchain.
        toolchains = [TOOLCHAIN_TYPE] + use_cc_toolchain(mandatory = False),
        **kwargs
    )

slo_binary = _program_rule(
    doc = """Builds a native executable that runs a module's `main`, or a Suay program.

```starlark
slo_binary(
    name = "plot",
    srcs = ["plot.slo"],
    deps = [":geometry"],
)
```
""",
    implementation = _slo_binary_impl,
    attrs = {"ui": attr.bool(doc = "Whether to supply `slo-ui`, for a program that opens a window. The test rules have a UI host built in.")},
    executable = True,
)

slo_test = _program_rule(
    doc = """Runs a module's top-level tests, each as a JUnit case. It obeys `--test_filter` and `shard_count`.

```starlark
slo_test(
    name = "geometry_test",
    srcs = ["geometry.slo"],
    engine = "vm",
)
```
""",
    implementation = _slo_test_impl,
    attrs = {"engine": attr.string(doc = "What runs the tests.", default = "native", values = ["native", "vm", "interp"])},
    test = True,
)

slo_diff_test = _program_rule(
    doc = """Runs a module's `main` and its tests on all three engines, and fails if they behave differently.

```starlark
slo_diff_test(
    name = "plot_diff_test",
    srcs = ["plot.slo"],
    deps = [":geometry"],
)
```
""",
    implementation = _slo_diff_test_impl,
    test = True,
)
