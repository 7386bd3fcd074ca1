"""A scene or a lesson as one web page. All that is decided is decided here; client/ has the script that draws."""
