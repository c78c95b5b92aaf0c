"""The Kivy app: it shows the ward and forwards touches. Importing it prepares Kivy."""

from screens import environment

environment.prepare()
