"""The place of each vehicle on a drawn ship."""
