"""Pictures of what SphereFlow writes."""
