"""The compiler's stages, one action each, so that Bazel caches them apart."""

visibility("//slo/...")

def _tool(label):
    return attr.label(default = Label(label), executable = True, cfg = "exec")

STAGE_ATTRS = {
    "_slo_check": _tool("//checker/cmd/slo-check"),
    "_slo_llvm": _tool("//llvmgen/cmd/slo-llvm"),
    "_slo_parse": _tool("//frontend/cmd/slo-parse"),
}

def intermediate(ctx, extension):
    """Declares the target's file with that extension, such as `add_/add.slc`."""
    return ctx.actions.declare_file("{0}_/{0}.{1}".format(ctx.label.name, extension))

def _run_stage(ctx, *, tool, input, extension, mnemonic, progress_message, flags = []):
    output = intermediate(ctx, extension)
    ctx.actions.run(
        executable = tool,
        arguments = [ctx.actions.args().add_all(flags).add(input).add("-o", output)],
        inputs = [input],
        outputs = [output],
        mnemonic = mnemonic,
        progress_message = progress_message,
        toolchain = None,
    )
    return output

def parse(ctx, source):
    """Returns the tree (.slt) of a source file."""
    return _run_stage(
        ctx,
        tool = ctx.executable._slo_parse,
        input = source,
        extension = "slt",
        mnemonic = "SloParse",
        progress_message = "Parsing Slovo source %{input}",
    )

def check(ctx, tree):
    """Returns the typed core (.slc) of a tree."""
    return _run_stage(
        ctx,
        tool = ctx.executable._slo_check,
        input = tree,
        extension = "slc",
        mnemonic = "SloCheck",
        progress_message = "Checking Slovo module %{label}",
    )

def emit_llvm(ctx, core, entry):
    """Returns the LLVM IR (.ll) of a typed core. `entry` says what the program runs: "main" or "tests"."""
    return _run_stage(
        ctx,
        tool = ctx.executable._slo_llvm,
        flags = ["--entry=" + entry],
        input = core,
        extension = "ll",
        mnemonic = "SloLLVM",
        progress_message = "Generating LLVM IR for %{label}",
    )
