"""The map tool and its panel."""
