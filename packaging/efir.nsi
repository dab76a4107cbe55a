; The Windows installer, for one user and with no administrator's rights. bundle.cmd builds it.
; Takes VERSION, and optionally BUNDLE (the folder to install) and OUT (the folder to write to).
Unicode true
!define /ifndef BUNDLE "..\dist\efir"
!define /ifndef OUT "..\dist"
!define PROGRAM "$INSTDIR\efir-desktop.exe"
!define CLASSES "Software\Classes"
!define LISTED "Software\Microsoft\Windows\CurrentVersion\Uninstall\Efir"

!include LogicLib.nsh
!include MUI2.nsh

Name "Efir ${VERSION}"
OutFile "${OUT}\efir-${VERSION}-setup.exe"
; Always a folder of Efir's own, so that removing it harms nothing else.
InstallDir "$LOCALAPPDATA\Programs\Efir"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!define MUI_ICON "${BUNDLE}\efir.ico"
!define MUI_UNICON "${BUNDLE}\efir.ico"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_LICENSE "${BUNDLE}\LICENSE"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Russian

LangString RUNNING ${LANG_ENGLISH} "Efir is running. Close it and try again."
LangString RUNNING ${LANG_RUSSIAN} "Эфир запущен. Закройте его и повторите попытку."
LangString LOG ${LANG_ENGLISH} "Efir contest log"
LangString LOG ${LANG_RUSSIAN} "Журнал соревнований Эфир"

; Windows will not open a running program for writing.
!macro RefuseWhileRunning FILE
    ${If} ${FileExists} "${FILE}"
        ClearErrors
        FileOpen $0 "${FILE}" a
        ${If} ${Errors}
            MessageBox MB_ICONSTOP "$(RUNNING)" /SD IDOK
            Abort
        ${EndIf}
        FileClose $0
    ${EndIf}
!macroend

; Only by name: a log that somebody saved in this folder must survive.
!macro RemoveProgram
    !insertmacro RefuseWhileRunning "${PROGRAM}"
    !insertmacro RefuseWhileRunning "$INSTDIR\efir.exe"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\hamlib"
    Delete "${PROGRAM}"
    Delete "$INSTDIR\efir.exe"
    Delete "$INSTDIR\efir.ico"
    Delete "$INSTDIR\LICENSE"
    Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
!macroend

Section
    !insertmacro RemoveProgram
    SetOutPath "$INSTDIR"
    File /r "${BUNDLE}\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    ; A shortcut starts in the output folder, and file dialogs begin there.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Efir.lnk" "${PROGRAM}"
    CreateShortcut "$DESKTOP\Efir.lnk" "${PROGRAM}"

    WriteRegStr HKCU "${CLASSES}\.efir" "" "Efir.Log"
    WriteRegStr HKCU "${CLASSES}\Efir.Log" "" "$(LOG)"
    WriteRegStr HKCU "${CLASSES}\Efir.Log\DefaultIcon" "" "$INSTDIR\efir.ico"
    WriteRegStr HKCU "${CLASSES}\Efir.Log\shell\open\command" "" '"${PROGRAM}" run "%1"'

    WriteRegStr HKCU "${LISTED}" DisplayName "Efir"
    WriteRegStr HKCU "${LISTED}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${LISTED}" DisplayIcon "$INSTDIR\efir.ico"
    WriteRegStr HKCU "${LISTED}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${LISTED}" NoModify 1
    WriteRegDWORD HKCU "${LISTED}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro RemoveProgram
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Efir.lnk"
    Delete "$DESKTOP\Efir.lnk"
    DeleteRegKey HKCU "${CLASSES}\.efir"
    DeleteRegKey HKCU "${CLASSES}\Efir.Log"
    DeleteRegKey HKCU "${LISTED}"
SectionEnd
