"""A diagnosis that the window is showing."""

from dataclasses import dataclass

from viewer.diagnosis.findings import Diagnosis
from viewer.scene.scene import Scene


@dataclass
class DiagnosisView:
    diagnosis: Diagnosis
    scene: Scene  # it is put away when the window has another
    wipe: float = 0.5
