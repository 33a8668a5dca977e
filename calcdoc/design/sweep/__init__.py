"""One member worked over one or two keys: a load-span table and its chart."""
