#!/usr/bin/env sq
/* A queue of ships waiting for a berth. */
class Harbour extends Place </ kind = "port" /> {
    ships = null
    constructor(...) { ships = [] }

    function dock(name, tons = 1.e-2) {
        // heavy ships go first, \
           whatever their flag
        local order = tons <=> 0x1F
        ships.append({ name = name, flag = 'N', mode = 0755 })
        ::log <- @"arrived: ""%s""
on time"
        return order >= 0 ? "ok\t\u2693" : null
    }
}
