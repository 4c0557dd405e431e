// Node-API is imported from "node.exe", but the program may be electron.exe or Moshdeck.exe.
// cmake-js offers a hook like this for MSVC only. With our own, the Wine check runs the one that ships.
#include <windows.h>

#include <delayimp.h>

namespace {

FARPROC WINAPI useThisProgram(unsigned event, DelayLoadInfo* info) {
  if (event != dliNotePreLoadLibrary || lstrcmpiA(info->szDll, "node.exe") != 0) return nullptr;
  return reinterpret_cast<FARPROC>(GetModuleHandleA(nullptr));
}

}  // namespace

// It is const for MSVC and not for MinGW.
decltype(__pfnDliNotifyHook2) __pfnDliNotifyHook2 = useThisProgram;
