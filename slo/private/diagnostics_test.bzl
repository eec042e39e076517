"""slo_diagnostics_test: golden suites of programs that must be rejected."""

load(":launcher.bzl", "launcher")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

_ATTRS = {
    "srcs": attr.label_list(allow_files = [".slo", ".suay"], allow_empty = False, mandatory = True),
}

def _golden_test_impl(ctx):
    return [launcher(ctx, "golden", ctx.files.srcs, ctx.runfiles(ctx.files.goldens))]

def _golden_update_impl(ctx):
    return [launcher(ctx, "golden", ["--update"] + ctx.files.srcs)]

_slo_golden_test = rule(
    implementation = _golden_test_impl,
    attrs = _ATTRS | {"goldens": attr.label_list(allow_files = True)},
    test = True,
    toolchains = [TOOLCHAIN_TYPE],
)

_slo_golden_update = rule(implementation = _golden_update_impl, attrs = _ATTRS, executable = True, toolchains = [TOOLCHAIN_TYPE])

def slo_diagnostics_test(name, srcs, **kwargs):
    """Compares the diagnostics of each source file with the golden files beside it.

    `bazel run NAME.update` writes the golden files anew.

    ```starlark
    slo_diagnostics_test(
        name = "diagnostics_test",
        srcs = glob(["*.slo"]),
    )
    ```

    Args:
      name: The name of the test.
      srcs: `.slo` and `.suay` files of this package. The golden files of `x.slo` are the other files named `x.*`.
      **kwargs: Attributes that all tests have, such as `size` and `tags`.
    """

    # A new case has no golden files yet: the test then fails, but NAME.update must still build.
    goldens = native.glob([src.removeprefix(":").rpartition(".")[0] + ".*" for src in srcs], exclude = ["**/*.slo", "**/*.suay"], allow_empty = True)
    _slo_golden_test(name = name, srcs = srcs, goldens = goldens, **kwargs)
    _slo_golden_update(name = name + ".update", srcs = srcs, testonly = True)
