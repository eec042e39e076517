"""What one Slovo target tells another."""

visibility("//slo/...")

SloInfo = provider(
    doc = "A checked Slovo module that other targets can import.",
    fields = {
        "cc_info": "CcInfo: the C code that a program which imports the module must link.",
        "import_name": "string: the dotted name by which any target imports the module.",
        "library": "File: the module's typed core (.slc), which holds its own imports too.",
        "source": "File: the module's source.",
        "transitive_sources": "depset of File: that source, and those of all that the module imports.",
    },
)

SuayInfo = provider(
    doc = "Suay modules that other targets can link.",
    fields = {"transitive_sources": "depset of File: the target's sources, and those of all its deps."},
)
