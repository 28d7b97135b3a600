#!/usr/bin/env mo
--- Distances
--- and how to add them ---

// The sum of two lengths.
func add (a, b) -> { | a + b }   // no units yet
total = add (12, "2 150 m") × 3
name = “a \"quoted\" word” /* a label */
path = `C:\mo\lib`
  — Retired —
/+ old = add /+ twice +/ (1, 2) +/
note = """two
lines"""
check (x ∈ names, 'caf\u00e9')
