Route #1: 3 0 2
Route #3: 4 6 5
Cost 130.00
