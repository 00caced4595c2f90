"""Imports the program from one packed file. A deployment puts these modules in the board's `onboard` folder."""
