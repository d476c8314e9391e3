"""Drawing the engine's charts with pyqtgraph, for the window and for reports."""
