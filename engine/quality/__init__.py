"""Water quality: what the water carries, moved through the network in parcels."""
