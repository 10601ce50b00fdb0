"""The lesson: `steps` lists it, each step makes pages from an example, `course` keeps them."""
