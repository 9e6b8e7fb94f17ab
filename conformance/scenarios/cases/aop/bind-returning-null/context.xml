<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd">

    <bean id="g" class="kit.SimpleGreeter">
        <property name="label" value="g"/>
    </bean>
    <bean id="n" class="kit.Node">
        <property name="label" value="n"/>
    </bean>
    <bean id="spy" class="kit.Spy">
        <property name="label" value="spy"/>
    </bean>
    <aop:config>
        <aop:aspect ref="spy">
            <aop:after-returning method="returned" pointcut="execution(* touch()) or execution(* echo(..)) or execution(* getPeer()) or execution(* getLabel())" returning="result"/>
            <aop:after-returning method="returnedText" pointcut="execution(* touch()) or execution(* echo(..)) or execution(* getPeer()) or execution(* getLabel())" returning="result"/>
            <aop:after-returning method="returnedNumber" pointcut="execution(* touch()) or execution(* echo(..)) or execution(* getPeer()) or execution(* getLabel())" returning="result"/>
        </aop:aspect>
    </aop:config>
    <bean id="m" class="kit.Node"/>

</beans>
