"""Mark what a class handed in. This runs the students' code.

`unpacking` lists the download's files, `students` says whose they are, `running` tries a notebook's answers, and
`marking` decides the points. `tables` and `feedback` write them down.
"""
