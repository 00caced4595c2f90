"""Whatever slip a person makes in a file, the result is the true one or is not a pass.

`truth` works out box-shaped ships by hand, and `loadings` draws conditions that are clearly safe or clearly not.
`sheets`, `habits` and `ship_files` write them as people do. `condition_slips` and `ship_slips` spoil them. `trials`
gives them to the product and judges what it says.
"""
