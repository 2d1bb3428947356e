"""What the three labs share: scenarios, the kernel, the guest, captures and the files of a case."""
