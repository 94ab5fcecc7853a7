package com.example.service;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class HelloController {

	@GetMapping("/hello/{name}")
	Hello hello(@PathVariable String name) {
		return new Hello("Hello, " + name);
	}

	record Hello(String message) {
	}

}
