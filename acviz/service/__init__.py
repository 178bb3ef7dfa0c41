"""What the pages ask for. It all runs in workers, so requests and answers are small and can be pickled."""
