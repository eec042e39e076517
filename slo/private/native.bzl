"""From LLVM IR to an executable, through Bazel's C++ toolchain."""

load("@rules_cc//cc:action_names.bzl", "ACTION_NAMES")
load("@rules_cc//cc:find_cc_toolchain.bzl", "find_cc_toolchain")
load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load(":stages.bzl", "intermediate")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

NATIVE_ATTRS = {
    "copts": attr.string_list(doc = "More options for compiling the program's LLVM IR, such as `-O3`."),
    "linkopts": attr.string_list(doc = "More options for linking it."),
}

_IR_FLAGS = [
    # The toolchain's flags are meant for C, and those of the preprocessor do not apply to IR.
    "-Wno-unused-command-line-argument",
    # The IR suits any 64-bit target, so clang may put its own in place of the one that it names.
    "-Wno-override-module",
]

def link_executable(ctx, ir, cc_info, name):
    """Compiles LLVM IR and links it with the C runtime.

    Args:
      ctx: The context of a rule that has NATIVE_ATTRS, both toolchains and the `cpp` fragment.
      ir: The .ll file.
      cc_info: The C code that the program calls.
      name: The executable's path within the package.

    Returns:
      The executable.
    """
    toolchain = find_cc_toolchain(ctx, mandatory = False)
    if not toolchain or "clang" not in toolchain.compiler:
        fail(("Slovo needs clang 15 or later to compile LLVM IR, but the C++ toolchain's compiler is '{}'. " +
              "Add `common --repo_env=CC=clang` to .bazelrc, or register a clang toolchain.").format(toolchain.compiler if toolchain else "missing"))
    features = cc_common.configure_features(
        ctx = ctx,
        cc_toolchain = toolchain,
        requested_features = ctx.features,
        unsupported_features = ctx.disabled_features,
    )
    objects = depset([_compile(ctx, toolchain, features, ir)])
    return cc_common.link(
        name = name,
        actions = ctx.actions,
        cc_toolchain = toolchain,
        feature_configuration = features,
        compilation_outputs = cc_common.create_compilation_outputs(objects = objects, pic_objects = objects),
        linking_contexts = [ctx.toolchains[TOOLCHAIN_TYPE].runtime.linking_context, cc_info.linking_context],
        # To a C programmer, libm is part of the C library.
        user_link_flags = ctx.attr.linkopts + ["-lm"],
    ).executable

# cc_common.compile refuses a .ll file, so this spells out the toolchain's command for C.
def _compile(ctx, toolchain, features, ir):
    object = intermediate(ctx, "o")
    action = {"action_name": ACTION_NAMES.c_compile, "feature_configuration": features}
    variables = cc_common.create_compile_variables(
        cc_toolchain = toolchain,
        feature_configuration = features,
        source_file = ir.path,
        output_file = object.path,
        user_compile_flags = ctx.fragments.cpp.copts + ctx.attr.copts + _IR_FLAGS,
        # Position-independent code links into either kind of executable.
        use_pic = cc_common.is_enabled(feature_configuration = features, feature_name = "supports_pic"),
    )
    ctx.actions.run(
        executable = cc_common.get_tool_for_action(**action),
        arguments = cc_common.get_memory_inefficient_command_line(variables = variables, **action),
        env = cc_common.get_environment_variables(variables = variables, **action),
        inputs = depset([ir], transitive = [toolchain.all_files]),
        outputs = [object],
        mnemonic = "SloCompile",
        progress_message = "Compiling LLVM IR of %{label}",
        toolchain = Label("@bazel_tools//tools/cpp:toolchain_type"),
    )
    return object
