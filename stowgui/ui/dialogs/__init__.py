"""Dialogs. Each gathers one decision and changes nothing itself."""
