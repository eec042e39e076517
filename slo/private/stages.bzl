"""The compiler's stages, one action each, so that Bazel caches them apart."""

load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

def intermediate(ctx, extension):
    """Declares the target's file with that extension, such as `add_/add.slc`."""
    return ctx.actions.declare_file("{}_/{}.{}".format(ctx.label.name, ctx.label.name.rpartition("/")[2], extension))

def _root(file):
    return file.root.path or None

def _run_stage(ctx, *, tool, input, extension, mnemonic, progress_message, flags = [], other_inputs = [], modules = depset()):
    output = intermediate(ctx, extension)
    args = ctx.actions.args().add_all(flags)
    args.add_all(modules, format_each = "--module=%s").add_all(modules, map_each = _root, format_each = "--root=%s", uniquify = True)
    ctx.actions.run(
        executable = getattr(ctx.toolchains[TOOLCHAIN_TYPE], tool),
        arguments = [args.add("-o", output).add(input, format = "./%s" if input.path.startswith("-") else "%s")],
        inputs = depset([input] + other_inputs, transitive = [modules]),
        outputs = [output],
        mnemonic = mnemonic,
        progress_message = progress_message,
        toolchain = TOOLCHAIN_TYPE,
    )
    return output

def parse(ctx, source):
    """Returns the tree (.slt) of a source file."""
    return _run_stage(
        ctx,
        tool = "parse",
        input = source,
        extension = "slt",
        mnemonic = "SloParse",
        progress_message = "Parsing Slovo source %{input}",
    )

def parse_suay(ctx, source, modules, extension = "slt"):
    """Returns the tree (.slt) of a Suay file, which holds those files of the depset `modules` that it links."""
    return _run_stage(
        ctx,
        tool = "parse",
        input = source,
        modules = modules,
        extension = extension,
        mnemonic = "SloParse",
        progress_message = "Parsing Suay source %{input}",
    )

def check(ctx, tree, imports, library):
    """Returns the typed core (.slc) of a tree: a library, or else a linked program.

    Args:
      ctx: The rule's context.
      tree: The .slt file.
      imports: A dict from each name that the module may import to that library's .slc file.
      library: Whether to leave the module unlinked.
    """
    return _run_stage(
        ctx,
        tool = "check",
        flags = ["--no-sources", "--bazel-target=" + str(ctx.label).replace("@@//", "//")] + (["--library"] if library else []) +
                ["--dep={}={}".format(name, file.path) for name, file in imports.items()],
        input = tree,
        other_inputs = imports.values(),
        extension = "slc",
        mnemonic = "SloCheck",
        progress_message = "Checking Slovo module %{label}",
    )

def emit_bytecode(ctx, core):
    """Returns the bytecode (.slb) of a program's typed core."""
    return _run_stage(
        ctx,
        tool = "vm",
        flags = ["compile"],
        input = core,
        extension = "slb",
        mnemonic = "SloBytecode",
        progress_message = "Generating bytecode for %{label}",
    )

def emit_llvm(ctx, core, entry):
    """Returns the LLVM IR (.ll) of a typed core. `entry` says what the program runs: "main" or "tests"."""
    return _run_stage(
        ctx,
        tool = "llvm",
        flags = ["--entry=" + entry] + (["-g"] if ctx.var["COMPILATION_MODE"] == "dbg" else []),
        input = core,
        extension = "ll",
        mnemonic = "SloLLVM",
        progress_message = "Generating LLVM IR for %{label}",
    )
