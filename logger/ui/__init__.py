"""The Qt interface. Widgets show and forward; they decide nothing."""
