"""The tools that save a network: build, insert_nodes, skeletonize, import_inp and export_inp."""
