"""Pictures and PDFs from outside, made fit for a package. Each module loads its library only when it is imported."""
