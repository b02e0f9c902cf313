"""Draw pictures of what SphereFlow writes."""
