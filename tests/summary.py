"""Counts the cases in meson's JUnit log. A program that crashed counts as a failure of its own."""
import sys
import xml.etree.ElementTree as xml

cases = list(xml.parse(sys.argv[1]).iter("testcase"))
failed = sum(case.find("failure") is not None or case.find("error") is not None for case in cases)
print(f"{len(cases) - failed} passed, {failed} failed")
