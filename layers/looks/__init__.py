"""How results look: styles, classes and charts."""
