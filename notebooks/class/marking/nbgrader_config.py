"""Settings of nbgrader for the kernel "Go (tropical)". Run nbgrader in this folder."""

from traitlets.config import Config

c: Config = get_config()  # nbgrader defines this function.

c.CourseDirectory.course_id = "tropical"

# This line stands in the handout wherever the source has a solution.
c.ClearSolutions.code_stub = {"go": "// Type your answer between the quotes above."}

# A cell that takes longer, in seconds, is interrupted. The cells after it are still marked.
c.Execute.timeout = 60
