"""The keys of the ship file. They know nothing of the stages that use them."""
